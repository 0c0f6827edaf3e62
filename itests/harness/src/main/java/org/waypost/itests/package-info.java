/** Runs the built distribution and other NDN programs as processes. Start from {@link Router}. */
@NullMarked
package org.waypost.itests;

import org.jspecify.annotations.NullMarked;
