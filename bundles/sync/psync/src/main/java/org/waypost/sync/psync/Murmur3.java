package org.waypost.sync.psync;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** MurmurHash3 for x86, 32 bits. */
final class Murmur3 {
    private Murmur3() {}

    static int hash(int seed, byte[] bytes) {
        ByteBuffer input = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int hash = seed;
        while (input.remaining() >= Integer.BYTES) {
            hash = absorb(hash, input.getInt());
        }
        int tail = 0;
        for (int shift = 0; input.hasRemaining(); shift += Byte.SIZE) {
            tail |= Byte.toUnsignedInt(input.get()) << shift;
        }
        return finish(hash ^ scramble(tail), bytes.length);
    }

    /** The hash of a number's four bytes in little-endian order. */
    static int hash(int seed, int number) {
        return finish(absorb(seed, number), Integer.BYTES);
    }

    private static int scramble(int block) {
        return Integer.rotateLeft(block * 0xcc9e2d51, 15) * 0x1b873593;
    }

    private static int absorb(int hash, int block) {
        return Integer.rotateLeft(hash ^ scramble(block), 13) * 5 + 0xe6546b64;
    }

    private static int finish(int hash, int length) {
        int mixed = hash ^ length;
        mixed = (mixed ^ (mixed >>> 16)) * 0x85ebca6b;
        mixed = (mixed ^ (mixed >>> 13)) * 0xc2b2ae35;
        return mixed ^ (mixed >>> 16);
    }
}
