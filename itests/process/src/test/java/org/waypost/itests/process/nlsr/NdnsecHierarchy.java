package org.waypost.itests.process.nlsr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.waypost.itests.Command;
import org.waypost.itests.Prerequisites;

/** The five-level trust model as an operator sets it up: with ndnsec, and NLSR's sample rules. */
final class NdnsecHierarchy {
    private final Path authority;

    NdnsecHierarchy(Path authority) throws IOException {
        this.authority = Files.createDirectories(authority);
        ndnsec(authority, "key-gen", "/ndn");
    }

    void equip(Host host) throws IOException {
        String site = "/ndn/" + host.name;
        String operator = site + "/%C1.Operator/op";
        Files.writeString(
                host.home.resolve("root.cert"), ndnsec(authority, "cert-dump", "-i", "/ndn"));
        certify(host, site, "site.cert", authority, "/ndn");
        certify(host, operator, "operator.cert", host.home, site);
        certify(host, host.routerName(), "router.cert", host.home, operator);
        // nlsrc signs with the default identity.
        ndnsec(host.home, "set-default", operator);
        String sample = Files.readString(Prerequisites.shared("samples/nlsr.conf"));
        host.secure(
                sample.substring(sample.indexOf("\nsecurity"))
                        .replaceAll("; *(cert-to-publish \"(site|operator).cert\")", "$1"));
    }

    private static void certify(
            Host host, String identity, String file, Path signerHome, String signer)
            throws IOException {
        Path request =
                Files.writeString(
                        host.home.resolve("request"), ndnsec(host.home, "key-gen", identity));
        Path certificate =
                Files.writeString(
                        host.home.resolve(file),
                        ndnsec(signerHome, "cert-gen", "-s", signer, request));
        ndnsec(host.home, "cert-install", certificate);
    }

    private static String ndnsec(Path home, Object... arguments) {
        return Command.of(Prerequisites.peer("ndnsec"))
                .with(arguments)
                .env("HOME", home)
                .run()
                .succeeded();
    }
}
