package org.waypost.console.shell;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.io.Writer;

/** A stream that is written in large pieces, and fails once nobody reads it. */
final class Output extends Writer {
    private static final int PIECE = 16_384;

    private final PrintStream out;
    private final StringBuilder unsent = new StringBuilder();

    Output(PrintStream out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        unsent.append(text, offset, length);
        if (unsent.length() >= PIECE) {
            flush();
        }
    }

    @Override
    public void flush() throws IOException {
        if (Thread.interrupted()) {
            throw new InterruptedIOException();
        }
        out.print(unsent);
        unsent.setLength(0);
        if (out.checkError()) {
            throw new IOException("the output has closed");
        }
    }

    @Override
    public void close() throws IOException {
        flush();
    }
}
