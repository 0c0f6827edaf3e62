package org.waypost.boot.wire;

/** The frames of the control socket. The ordinal is the code on the wire: only append. */
public enum Kind {
    /** Client, first: the protocol version, the working directory, then the command's words. */
    COMMAND,
    /** Client, first: the protocol version, the working directory, terminal type, rows, columns. */
    ATTACH,
    /** Client: input, after a READ unless attached. Empty at the end of input. */
    INPUT,
    /** Client: rows and columns. */
    RESIZE,
    /** Router: the command waits for input. */
    READ,
    OUTPUT,
    ERROR,
    /** Router, last: the exit status in one byte. */
    EXIT,
    /** Client: Ctrl-C. The command may still print its summary. */
    INTERRUPT
}
