package org.waypost.api.strategy;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Holds one object of the strategy's own. */
@ProviderType
public interface StateHolder {
    /** The object, if there is one and it has this type. */
    <T> @Nullable T state(Class<T> type);

    void setState(@Nullable Object state);
}
