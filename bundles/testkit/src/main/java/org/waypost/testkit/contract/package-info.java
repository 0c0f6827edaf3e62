/**
 * What every plugin of a kind must do, as JUnit 5 tests: extend the contract of your kind. Each
 * test makes its own routers, and calls the subclass on the test's thread.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.waypost.testkit.contract;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
