/** Keeps keys, logins and tokens out of the conversation, the repository and command lines. */
@NullMarked
package dev.agentguard.safety.secrets;

import org.jspecify.annotations.NullMarked;
