/** Management modules: the commands, datasets and event streams under {@code /localhost/nfd}. */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.api.management;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
