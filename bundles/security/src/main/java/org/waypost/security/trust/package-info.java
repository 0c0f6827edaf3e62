/**
 * Trust schemas in the validator language of NFD and NLSR, and the validator that applies them.
 * Start with {@link org.waypost.security.trust.TrustSchema#read} and {@link
 * org.waypost.security.trust.Validator}.
 */
@NullMarked
@Export
@Version("1.0.0")
package org.waypost.security.trust;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
