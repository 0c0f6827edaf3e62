/** The core: pipelines, tables, faces and the link service. */
@NullMarked
package org.waypost.forwarder;

import org.jspecify.annotations.NullMarked;
