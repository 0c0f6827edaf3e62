/**
 * Bounds and turns for what many faces share, so that a flood from one leaves room for the others.
 * Nothing here is thread-safe.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.limit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
