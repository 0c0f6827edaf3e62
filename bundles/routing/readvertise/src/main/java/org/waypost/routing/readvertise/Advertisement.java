package org.waypost.routing.readvertise;

import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/** A prefix to register elsewhere, and who signs for it. */
record Advertisement(Name prefix, long cost, Signer signer) {}
