/** Rules that protect the machine itself: its disks, system files, services and accounts. */
@NullMarked
package dev.agentguard.safety.system;

import org.jspecify.annotations.NullMarked;
