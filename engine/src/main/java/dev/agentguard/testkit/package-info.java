/** Tests rules with inline input, through the real engine. */
@NullMarked
package dev.agentguard.testkit;

import org.jspecify.annotations.NullMarked;
