package org.waypost.console.router;

import java.util.List;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.console.shell.Text;

/** How faces and channels are shown. */
final class FaceViews {
    private static final List<String> COLUMNS =
            List.of(
                    "id",
                    "remote",
                    "local",
                    "scope",
                    "persistency",
                    "up",
                    "inInterests",
                    "inData",
                    "outInterests",
                    "outData");

    private FaceViews() {}

    static Report table(List<Face> faces) {
        return new Report.Table<>(COLUMNS, () -> faces, FaceViews::fields);
    }

    static Report channels(List<FaceUri> channels) {
        return new Report.Table<>(
                List.of("local"),
                () -> channels.stream().map(FaceUri::toString).sorted().toList(),
                uri -> new Fields().add("local", uri));
    }

    static Report changed(String outcome, Face face) {
        return new Report.Sentence(
                "face "
                        + face.id()
                        + " "
                        + outcome
                        + ": "
                        + face.remoteUri()
                        + ", "
                        + Text.word(face.settings().persistency()),
                fields(face).add("outcome", outcome));
    }

    static Fields fields(Face face) {
        FaceSettings settings = face.settings();
        FaceCounters counters = face.counters();
        Fields fields =
                new Fields()
                        .add("id", face.id())
                        .add("remote", face.remoteUri())
                        .add("local", face.localUri())
                        .add("scope", face.scope())
                        .add("persistency", settings.persistency())
                        .add("linkType", face.linkType())
                        .add("up", face.isUp())
                        .add("expiresMs", face.expiresIn())
                        .add("mtu", face.mtu())
                        .add("localFields", settings.localFields())
                        .add("reliability", settings.reliability())
                        .add("liveness", settings.liveness())
                        .add("livenessTimeoutMs", face.livenessTimeout())
                        .add("congestionMarking", settings.congestionMarking())
                        .add("congestionMarkingIntervalMs", settings.markingInterval())
                        .add("congestionThreshold", settings.congestionThreshold());
        return withTraffic(fields, counters);
    }

    static Fields withTraffic(Fields fields, FaceCounters counters) {
        Fields drops = new Fields();
        for (DropReason reason : DropReason.values()) {
            drops.add(camelCase(reason), counters.drops().getOrDefault(reason, 0L));
        }
        return fields.add("inInterests", counters.inInterests())
                .add("inData", counters.inData())
                .add("inNacks", counters.inNacks())
                .add("inBytes", counters.inBytes())
                .add("outInterests", counters.outInterests())
                .add("outData", counters.outData())
                .add("outNacks", counters.outNacks())
                .add("outBytes", counters.outBytes())
                .add("drops", drops);
    }

    private static String camelCase(DropReason reason) {
        StringBuilder key = new StringBuilder(Text.word(reason));
        for (int at = key.indexOf("-"); at >= 0; at = key.indexOf("-")) {
            key.deleteCharAt(at).setCharAt(at, Character.toUpperCase(key.charAt(at)));
        }
        return key.toString();
    }
}
