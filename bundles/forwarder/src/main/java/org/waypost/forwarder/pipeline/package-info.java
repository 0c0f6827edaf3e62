/** What one forwarding thread owns and does: the PIT, the pipelines and the strategy instances. */
@NullMarked
package org.waypost.forwarder.pipeline;

import org.jspecify.annotations.NullMarked;
