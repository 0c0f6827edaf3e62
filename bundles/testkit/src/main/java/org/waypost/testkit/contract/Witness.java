package org.waypost.testkit.contract;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.waypost.api.strategy.StrategyContext;

/** Sees what a plugin throws. The core hides that by doing the plugin's work itself. */
final class Witness {
    private final IdentityHashMap<Object, StrategyContext> contexts = new IdentityHashMap<>();
    private @Nullable Throwable first;

    /** Also watches the tasks that the plugin hands to a {@link StrategyContext}. */
    <T> T watch(Class<T> type, T target) {
        return type.cast(
                Proxy.newProxyInstance(
                        type.getClassLoader(),
                        new Class<?>[] {type},
                        (proxy, method, arguments) -> call(target, method, arguments)));
    }

    void assertNothingThrown() {
        if (first != null) {
            throw new AssertionError("the plugin failed: " + first, first);
        }
    }

    private @Nullable Object call(Object target, Method method, Object @Nullable [] arguments)
            throws Throwable {
        for (int i = 0; arguments != null && i < arguments.length; i++) {
            if (arguments[i] instanceof StrategyContext context) {
                arguments[i] =
                        contexts.computeIfAbsent(
                                context, unused -> watch(StrategyContext.class, context));
            } else if (method.getParameterTypes()[i] == Runnable.class) {
                arguments[i] = watch(Runnable.class, (Runnable) arguments[i]);
            }
        }
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            Throwable thrown = e.getCause() == null ? e : e.getCause();
            first = first == null ? thrown : first;
            throw thrown;
        }
    }
}
