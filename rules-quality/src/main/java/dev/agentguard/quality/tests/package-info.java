/** The tests pack. */
@NullMarked
package dev.agentguard.quality.tests;

import org.jspecify.annotations.NullMarked;
