/** Files in and out of the network, as ndnserve and ndnget move them. */
@NullMarked
package org.waypost.console.file;

import org.jspecify.annotations.NullMarked;
