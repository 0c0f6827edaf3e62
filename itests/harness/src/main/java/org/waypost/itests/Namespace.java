package org.waypost.itests;

/** A host of the test's own: a network namespace with loopback up and an empty {@code /run}. */
public final class Namespace implements AutoCloseable {
    private static final String SET_UP =
            "mount -t tmpfs -o mode=755 tmpfs /run && mount -t sysfs sysfs /sys; ip link set lo up && test ! -e /run/nfd && echo namespace-up && exec cat";

    /** Holds the namespace, and ends with the test's JVM at the latest. */
    private final Running holder;

    /** Skips the test without root. */
    public Namespace() {
        Prerequisites.root();
        holder =
                Command.of("unshare", "--net", "--mount", "sh", "-c", SET_UP)
                        .start()
                        .awaitOutput("namespace-up");
    }

    /** Makes a command run in here, as the same process. */
    public Command enter(Command command) {
        return command.through("nsenter", "--target", holder.pid(), "--net", "--mount", "--wd=.");
    }

    /** Runs a command such as {@code ip link set eth0 down} in here, and gives its output. */
    public String run(Object... words) {
        return enter(Command.of(words)).run().succeeded();
    }

    /** Joins two hosts by a veth pair of this name at both ends. Addresses are like 10.0.0.1/24. */
    public void link(String device, String address, Namespace other, String otherAddress) {
        run(
                "ip",
                "link",
                "add",
                device,
                "type",
                "veth",
                "peer",
                "name",
                device,
                "netns",
                other.holder.pid());
        raise(device, address);
        other.raise(device, otherAddress);
    }

    @Override
    public void close() {
        holder.close();
    }

    private void raise(String device, String address) {
        run("ip", "address", "add", address, "dev", device);
        run("ip", "link", "set", device, "up");
    }
}
