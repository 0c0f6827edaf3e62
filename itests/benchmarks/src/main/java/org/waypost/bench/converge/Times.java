package org.waypost.bench.converge;

import java.time.Duration;

/** How long a ring took after its last router's start, a silent cut, its repair, and a death. */
record Times(Duration start, Duration cut, Duration repair, Duration kill) {}
