package org.waypost.security.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.CertificateBuilder;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyException;
import org.waypost.security.KeyType;
import org.waypost.security.NdnsecStore;
import org.waypost.security.SafeBag;
import org.waypost.security.SigningKey;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code waypost keys}: each annotated method is a subcommand. */
@Command(
        name = "waypost keys",
        description = "Makes and manages keys and certificates, in the files that ndnsec uses.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "NAME is an identity, a key or a certificate. An input FILE may be - for",
            "standard input. Exit status: 0 done, 1 failed, 2 wrong usage."
        })
public final class KeysCommand {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private final Session session;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The directory of pib.db. Default: that of ndnsec, usually ~/.ndn.")
    @Nullable Path storeDirectory;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private KeysCommand(Session session) {
        this.session = session;
    }

    public static void main(String[] arguments) {
        Session session =
                new Session(
                        System.in,
                        new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                        System.console(),
                        System.getenv(),
                        Clock.systemUTC(),
                        new SecureRandom());
        System.exit(run(session, arguments));
    }

    static int run(Session session, String... arguments) {
        int status =
                new CommandLine(new KeysCommand(session))
                        .setOut(session.out())
                        .setErr(session.err())
                        .setExpandAtFiles(false)
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .registerConverter(Name.class, converter(KeysCommand::name))
                        .registerConverter(NameComponent.class, converter(NameComponent::parse))
                        .registerConverter(Instant.class, converter(Dates::parse))
                        .setParameterExceptionHandler((e, given) -> wrongUsage(session, e))
                        .setExecutionExceptionHandler((e, command, given) -> failed(session, e))
                        .execute(arguments);
        if (session.out().checkError()) {
            session.note("waypost keys: standard output could not be written");
            return FAILED;
        }
        return status;
    }

    static Name name(String uri) {
        if (uri.indexOf('\uFFFD') >= 0) {
            throw new IllegalArgumentException(
                    "a name has characters that could not be decoded; use UTF-8 or %-escapes");
        }
        return Name.parse(uri);
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    private static int wrongUsage(Session session, ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        session.note("waypost keys: %s", String.valueOf(mistake.getMessage()));
        if (!UnmatchedArgumentException.printSuggestions(mistake, session.err())) {
            command.usage(session.err());
        }
        return WRONG_USAGE;
    }

    private static int failed(Session session, Exception failure) throws Exception {
        if (!(failure instanceof KeyException || failure instanceof IllegalArgumentException)) {
            throw failure;
        }
        session.note("waypost keys: %s", String.valueOf(failure.getMessage()));
        return failure instanceof KeyException ? FAILED : WRONG_USAGE;
    }

    private NdnsecStore store() throws KeyException {
        return storeDirectory == null
                ? NdnsecStore.locate(session.environment())
                : NdnsecStore.in(storeDirectory);
    }

    private KeyChain keys() throws KeyException {
        NdnsecStore store = store();
        if (!store.exists()) {
            throw new KeyException(
                    "there is no key store at " + store + "; generate or import makes one");
        }
        return store.read();
    }

    @Command(
            name = "list",
            description = "List identities, keys and certificates; * marks defaults.")
    void list() throws KeyException {
        KeyChain keys = store().read();
        if (keys.identities().isEmpty()) {
            session.note("There are no keys in %s.", store());
        }
        new Listing(session).keys(keys);
    }

    @Command(
            name = "generate",
            description =
                    "Make a key, and write its self-signed certificate, which serves as a signing request.")
    void generate(
            @Parameters(paramLabel = "IDENTITY") Name identity,
            @Option(
                            names = {"-t", "--type"},
                            paramLabel = "TYPE",
                            defaultValue = "ecdsa",
                            description = "ecdsa (default), rsa or ed25519.")
                    KeyType type,
            @Option(names = "--add", description = "Give an existing identity a new default key.")
                    boolean add,
            @Mixin Output output)
            throws KeyException {
        output.check();
        if (identity.isEmpty()) {
            throw new IllegalArgumentException(
                    "the identity is empty; give a name such as /example/alice");
        }
        NdnsecStore store = store();
        if (!add && store.read().identities().contains(identity)) {
            throw new KeyException(
                    identity + " has a key already; --add gives it a new default key");
        }
        SigningKey key = SigningKey.generate(identity, type, session.random());
        Credential credential = Credential.selfSigned(key, session.clock().instant());
        store.add(credential);
        store.setDefaultCertificate(credential.certificate());
        session.note("Made key %s in %s.", key, store);
        if (type == KeyType.ED25519) {
            session.note("ndnsec, nfdc and NLSR cannot sign with an Ed25519 key.");
        }
        output.write(session, credential.certificate());
    }

    @Command(name = "request", description = "Write a signing request for a key of the store.")
    void request(@Parameters(paramLabel = "NAME") Name name, @Mixin Output output)
            throws KeyException {
        SigningKey key = keys().credential(name).key();
        output.write(session, Credential.selfSigned(key, session.clock().instant()).certificate());
    }

    @Command(
            name = "sign",
            description = "Issue a certificate for a request, by default for 365 days.")
    void sign(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(
                            names = {"-s", "--issuer"},
                            paramLabel = "NAME",
                            required = true,
                            description = "Who signs.")
                    Name issuerName,
            @Option(
                            names = "--issuer-id",
                            paramLabel = "ID",
                            defaultValue = "NA",
                            description = "The certificate name's issuer component. Default: NA.")
                    NameComponent issuerId,
            @Option(
                            names = "--info",
                            paramLabel = "KEY=VALUE",
                            description = "A description to include; may be repeated.")
                    @Nullable Map<String, String> info,
            @Mixin Dates dates,
            @Mixin Output output)
            throws KeyException {
        Instant now = session.clock().instant();
        ValidityPeriod validity = dates.period(now, 365);
        Certificate request = session.read(file, Certificate::parse);
        if (request.issuer().filter(request::isNamedBy).isPresent()
                && !request.isSignedBy(request)) {
            throw new KeyException(file + ": the request does not match its own signature");
        }
        Credential issuer = keys().credential(issuerName);
        CertificateBuilder builder =
                Certificate.builder(request.keyName(), request.publicKey()).issuerId(issuerId);
        if (info != null) {
            info.forEach(builder::describe);
        }
        Certificate issued = builder.sign(issuer, validity, now);
        output.write(session, issued);
        session.note("Issued %s, %s.", issued, Dates.status(issued.validity(), now));
        if (!issuer.certificate().validity().contains(now)) {
            session.note(
                    "Warning: the issuer's certificate is not valid now: %s.",
                    Dates.status(issuer.certificate().validity(), now));
        }
    }

    @Command(
            name = "install",
            description = "Add a certificate to its key in the store, as the default.")
    void install(@Parameters(paramLabel = "FILE") Path file) throws KeyException {
        Certificate certificate = session.read(file, Certificate::parse);
        store().install(certificate);
        session.note(
                "Installed %s, %s.",
                certificate, Dates.status(certificate.validity(), session.clock().instant()));
    }

    @Command(name = "cert", description = "Write a certificate of the store.")
    void cert(@Parameters(paramLabel = "NAME") Name name, @Mixin Output output)
            throws KeyException {
        output.write(session, keys().certificate(name));
    }

    @Command(name = "show", description = "Describe a certificate file.")
    void show(@Parameters(paramLabel = "FILE") Path file) throws KeyException {
        new Listing(session).certificate(session.read(file, Certificate::parse));
    }

    @Command(
            name = "default",
            description = "Make an identity, key or certificate the default of its kind.")
    void setDefault(@Parameters(paramLabel = "NAME") Name name) throws KeyException {
        KeyChain keys = keys();
        if (keys.identities().contains(name)) {
            store().setDefaultIdentity(name);
        } else {
            store().setDefaultCertificate(keys.certificate(name));
        }
    }

    @Command(
            name = "export",
            description = "Write a private key and its certificate as a SafeBag, under a password.")
    void export(
            @Parameters(paramLabel = "NAME") Name name,
            @Mixin Password password,
            @Mixin Output output)
            throws KeyException {
        output.check();
        Credential credential = keys().credential(name);
        output.write(
                session, SafeBag.seal(credential, password.read(session, true), session.random()));
    }

    @Command(name = "import", description = "Add a SafeBag's key and certificate to the store.")
    void importBag(@Parameters(paramLabel = "FILE") Path file, @Mixin Password password)
            throws KeyException {
        SafeBag bag = session.read(file, SafeBag::parse);
        Credential credential = bag.open(password.read(session, false));
        store().add(credential);
        session.note("Imported key %s into %s.", credential.key(), store());
    }

    @Command(
            name = "nlsr",
            description = {
                "Set up the keys of an NLSR network, by default for 3650 days.",
                "Each router gets a directory with its key store, certificates and lines for nlsr.conf. The root, site and operator keys go to DIR/authority/.ndn, or to --store. Those that are there already are used, so a second run adds routers."
            })
    void nlsr(
            @Option(
                            names = "--network",
                            paramLabel = "NAME",
                            required = true,
                            description = "Such as /ndn.")
                    Name network,
            @Option(
                            names = {"-o", "--out"},
                            paramLabel = "DIR",
                            required = true,
                            description = "Where to write.")
                    Path directory,
            @Option(
                            names = "--routers",
                            paramLabel = "FILE",
                            description = "More routers, one a line.")
                    @Nullable Path list,
            @Parameters(
                            paramLabel = "ROUTER",
                            arity = "0..*",
                            description =
                                    "SITE/ROUTER, such as paris/a, or a whole name, such as /ndn/paris/%%C1.Router/a.")
                    @Nullable List<String> routers,
            @Mixin Dates dates)
            throws KeyException {
        NlsrSetup setup = new NlsrSetup(session, network, directory);
        if (routers != null) {
            routers.forEach(setup::add);
        }
        if (list != null) {
            setup.addAll(list);
        }
        Path authority =
                storeDirectory == null ? directory.resolve("authority/.ndn") : storeDirectory;
        setup.run(NdnsecStore.in(authority), dates.period(session.clock().instant(), 3650));
    }
}
