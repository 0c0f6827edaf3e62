/** Link state advertisements and their encoding. */
@NullMarked
package org.waypost.routing.nlsr.lsa;

import org.jspecify.annotations.NullMarked;
