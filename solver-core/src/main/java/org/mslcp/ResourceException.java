package org.mslcp;

import org.jspecify.annotations.Nullable;

/** The machine cannot run a solve: too little memory, or a backend that does not load. */
public final class ResourceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the words for people, and what failed. */
  public ResourceException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }
}
