/** The frontend, react and seo packs. */
@NullMarked
package dev.agentguard.quality.web;

import org.jspecify.annotations.NullMarked;
