package org.waypost.routing.nlsr.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskStorageTest {
    @TempDir Path directory;

    @Test
    void aFileIsReplacedWholeWhateverAnEarlierCrashLeft() throws IOException {
        Storage storage = new DiskStorage(directory);
        Path file = directory.resolve("numbers");
        Files.writeString(directory.resolve("numbers.new"), "half of a long draft");
        assertThat(storage.read(file)).isEmpty();

        storage.write(file, new byte[] {1});
        storage.write(file, new byte[] {2, 3});

        assertThat(storage.read(file)).contains(new byte[] {2, 3});
        assertThat(directory.toFile().list()).containsExactly("numbers");
    }

    @Test
    void aFailedWriteLeavesTheOldContent() throws IOException {
        Storage storage = new DiskStorage(directory);
        Path file = directory.resolve("numbers");
        storage.write(file, new byte[] {1});
        Files.createDirectory(directory.resolve("numbers.new"));

        assertThatThrownBy(() -> storage.write(file, new byte[] {2}))
                .isInstanceOf(IOException.class);
        assertThat(storage.read(file)).contains(new byte[] {1});
    }
}
