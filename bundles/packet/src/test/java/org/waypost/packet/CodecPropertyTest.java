package org.waypost.packet;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class CodecPropertyTest {
    @Provide
    Arbitrary<Name> names() {
        Arbitrary<Integer> types = Arbitraries.of(3, 8, 8, 8, 32, 50, 54, 252, 253, 65_535);
        Arbitrary<byte[]> values =
                Arbitraries.oneOf(
                        Arbitraries.of((byte) '.', (byte) 0, (byte) 0xFF)
                                .array(byte[].class)
                                .ofMaxSize(4),
                        Arbitraries.bytes().array(byte[].class).ofMaxSize(300));
        return Combinators.combine(types, values)
                .as(NameComponent::of)
                .list()
                .ofMinSize(1)
                .ofMaxSize(6)
                .map(Name::of);
    }

    @Property(seed = "1", tries = 300)
    void aNameSurvivesItsWireAndItsUri(@ForAll("names") Name name) throws Exception {
        assertThat(Name.decode(name.encode())).isEqualTo(name).hasSameHashCodeAs(name);
        assertThat(Name.parse(name.toString())).isEqualTo(name);
        assertThat(name.toString()).matches("[!-~]+");
    }

    @Property(seed = "2", tries = 300)
    void namesOrderAsTheirComponentsDo(
            @ForAll("names") Name stem, @ForAll("names") Name a, @ForAll("names") Name b) {
        int expected = a.size() - b.size();
        for (int i = Math.min(a.size(), b.size()) - 1; i >= 0; i--) {
            int order = a.get(i).compareTo(b.get(i));
            expected = order != 0 ? order : expected;
        }

        assertThat(Integer.signum(stem.append(a).compareTo(stem.append(b))))
                .isEqualTo(Integer.signum(expected));
        assertThat(stem.isPrefixOf(stem.append(a))).isTrue();
        assertThat(stem.append(a).prefixHash(stem.size())).isEqualTo(stem.prefixHash(stem.size()));
    }

    @Property(seed = "3", tries = 300)
    void changingOneFieldOfAnInterestEqualsBuildingItSo(
            @ForAll("names") Name name,
            @ForAll @Size(max = 2) List<@From("names") Name> hint,
            @ForAll boolean prefix,
            @ForAll boolean signed,
            @ForAll int nonce,
            @ForAll @IntRange(max = 255) int hops)
            throws Exception {
        InterestBuilder builder =
                Interest.builder(name)
                        .canBePrefix(prefix)
                        .mustBeFresh(!prefix)
                        .forwardingHint(hint)
                        .lifetime(ofMillis(hops));
        Supplier<Interest> build =
                () -> signed ? builder.sign(Signer.DIGEST, 1, new byte[8]) : builder.build();
        Interest original = build.get();
        builder.nonce(nonce).hopLimit(hops).forwardingHint(List.of());

        Interest changed =
                original.withHopLimit(0)
                        .withNonce(nonce)
                        .withoutForwardingHint()
                        .withHopLimit(hops);

        assertThat(original.forwardingHint()).isEqualTo(hint);
        assertThat(changed).isEqualTo(build.get());
        assertThat(changed.signature().map(PacketSignature::isValidDigest).orElse(false))
                .isEqualTo(signed);
    }

    @Property(seed = "4", tries = 200)
    void aDataKeepsItsFields(@ForAll("names") Name name, @ForAll byte[] content, @ForAll long type)
            throws Exception {
        Data data =
                Data.decode(
                        Data.builder(name)
                                .content(content)
                                .contentType(type)
                                .finalBlockId(name.get(-1))
                                .sign(Signer.DIGEST)
                                .wire());

        assertThat(data.name()).isEqualTo(name);
        assertThat(data.content()).isEqualTo(content);
        assertThat(data.contentType()).isEqualTo(type);
        assertThat(data.finalBlockId()).contains(name.get(-1));
        assertThat(data.signature().isValidDigest()).isTrue();
        assertThat(Interest.builder(data.fullName()).build().matches(data)).isTrue();
    }

    @Property(seed = "5", tries = 200)
    void aLinkFrameKeepsItsFields(
            @ForAll long sequence,
            @ForAll long number,
            @ForAll @Size(max = 4) List<Long> acks,
            @ForAll NackReason reason,
            @ForAll @Size(min = 1, max = 32) byte[] token,
            @ForAll byte[] fragment)
            throws Exception {
        LinkHeaders headers =
                new LinkHeaders(new PitToken(token), number, sequence, true, number, true, null);
        LpPacket frame =
                new LpPacket(
                        OptionalLong.of(sequence),
                        number,
                        sequence,
                        reason,
                        headers,
                        acks,
                        OptionalLong.of(number),
                        fragment);

        assertThat(LpPacket.decode(frame.encode())).usingRecursiveComparison().isEqualTo(frame);
    }

    @Property(seed = "6", tries = 100)
    void theOlderSignedFormCarriesItsTime(@ForAll("names") Name name, @ForAll @IntRange int time)
            throws Exception {
        PacketSignature signature =
                Interest.builder(name).signInName(Signer.DIGEST, time, 7).signature().orElseThrow();

        assertThat(signature.inName()).isTrue();
        assertThat(signature.isValidDigest()).isTrue();
        assertThat(signature.info().time()).contains((long) time);
    }

    @Property(seed = "7", tries = 100)
    void aDamagedFrameIsRefusedOrUsable(@ForAll long seed) {
        Random random = new Random(seed);
        for (byte[] original : Wire.captured().values()) {
            for (int i = 0; i < 20; i++) {
                byte[] frame = original.clone();
                frame[random.nextInt(frame.length)] = (byte) random.nextInt();
                ParserFuzzTest.refusedOrUsable(frame);
            }
        }
    }
}
