/** The settings of nlsr.conf. */
@NullMarked
package org.waypost.routing.nlsr.config;

import org.jspecify.annotations.NullMarked;
