/** Results as text, CSV, JSON and HTML. */
@NullMarked
package org.waypost.lab.report;

import org.jspecify.annotations.NullMarked;
