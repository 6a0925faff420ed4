/** Ranks and threads: collective operations, messages, and where the time goes. */
@Internal
package vemdd.internal.parallel;

import vemdd.Internal;
