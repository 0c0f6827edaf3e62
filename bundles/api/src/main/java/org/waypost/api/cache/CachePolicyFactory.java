package org.waypost.api.cache;

/**
 * A cache policy plugin. Publish it as a service to install it. When it is withdrawn the contents
 * stay, and its successor is handed them through {@link CachePolicy#afterInsert}.
 */
public interface CachePolicyFactory {
    /** The name for {@code cs_policy}, such as {@code lru}. */
    String name();

    /** Makes the policy of one forwarding thread's cache. */
    CachePolicy create(CacheView cache);
}
