/** An example of a drop-in rule pack. */
@NullMarked
package dev.agentguard.example;

import org.jspecify.annotations.NullMarked;
