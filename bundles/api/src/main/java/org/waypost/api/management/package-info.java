/**
 * Management modules: the commands, datasets and event streams under {@code /localhost/nfd}.
 *
 * <p>The dispatcher calls everything here on the control loop. It takes over the arrays that a
 * dataset or an event stream gives it; a request may be kept.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.waypost.api.management;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
