package org.waypost.launcher;

import java.lang.reflect.Proxy;

/** Process signals. Their only API cannot be named when compiling for a release. */
final class Signals {
    private Signals() {}

    /** Runs the action on a thread of its own each time; does nothing where the JVM forbids it. */
    static void on(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy =
                    Proxy.newProxyInstance(
                            Signals.class.getClassLoader(),
                            new Class<?>[] {handler},
                            (self, method, args) -> {
                                if (!method.getName().equals("handle")) {
                                    return method.invoke(action, args);
                                }
                                action.run();
                                return null;
                            });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException e) {
            System.err.println("warning: this JVM does not let Waypost handle SIG" + name + ".");
        }
    }
}
