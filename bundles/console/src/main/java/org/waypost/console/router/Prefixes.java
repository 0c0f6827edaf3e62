package org.waypost.console.router;

import java.util.List;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.ValueType;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibEntry;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** Prefix parameters that complete from the FIB. */
public final class Prefixes {
    private Prefixes() {}

    public static List<Name> in(Fib fib) {
        return fib.entries().stream().map(FibEntry::prefix).toList();
    }

    /** Refuses a name that no plain Interest can have. */
    public static Name askable(Name name) {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("an Interest's name has at least one component");
        }
        if (name.components().stream()
                .anyMatch(part -> part.type() == NameComponent.PARAMETERS_DIGEST)) {
            throw new IllegalArgumentException("leave out the params-sha256 component");
        }
        return name;
    }

    public static Parameter<Name> parameter(ValueType<Name> type, Fib fib, String help) {
        return Parameter.required("prefix", type.offering(() -> in(fib)), help);
    }
}
