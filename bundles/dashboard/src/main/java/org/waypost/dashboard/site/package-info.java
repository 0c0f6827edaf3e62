/** What the server answers: the page, its JSON, metrics and health. */
@NullMarked
package org.waypost.dashboard.site;

import org.jspecify.annotations.NullMarked;
