package org.waypost.console.router;

import java.util.List;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.ValueType;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibEntry;
import org.waypost.packet.Name;

/** Prefix parameters that complete from the FIB. */
public final class Prefixes {
    private Prefixes() {}

    public static List<Name> in(Fib fib) {
        return fib.entries().stream().map(FibEntry::prefix).toList();
    }

    public static Parameter<Name> parameter(ValueType<Name> type, Fib fib, String help) {
        return Parameter.required("prefix", type.offering(() -> in(fib)), help);
    }
}
