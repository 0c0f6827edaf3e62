/** Keys, signatures, certificates and key stores. All but {@code KeyChain} are immutable. */
@NullMarked
@Export
@Version("1.0.0")
package org.waypost.security;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
