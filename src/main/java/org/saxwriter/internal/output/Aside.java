package org.saxwriter.internal.output;

import java.io.IOException;

/**
 * Runs a rare step in a call that the JIT compiler does not inline. Each method does nothing but
 * call its step with the arguments that follow.
 *
 * <p>JDK 17 inlines any call that has run a hundred times, until its budget for the method is
 * spent. It would spend all of it on parsing new names, and leave even getters on the usual way as
 * calls. It spares the methods of a Throwable from the second level on, hence the superclass and
 * the pairs.
 */
@SuppressWarnings("serial") // there is no instance
public final class Aside extends Throwable {
  public interface Step<A, E extends Exception> {
    void run(A a) throws E;
  }

  public interface StepWith<A, B, E extends Exception> {
    void run(A a, B b) throws E;
  }

  public interface ValueStep<A, B, C, D> {
    void run(A a, B b, C c, D d, Syntax syntax) throws IOException;
  }

  public interface Query<A, B, C, R> {
    R get(A a, B b, C c);
  }

  interface CountStep<A> {
    void run(A a, int count) throws IOException;
  }

  interface TextStep<A, T> {
    void run(A a, T text, int from, int to, Syntax syntax) throws IOException;
  }

  private Aside() {}

  public static <A, E extends Exception> void run(Step<A, E> step, A a) throws E {
    call(step, a);
  }

  public static <A, B, E extends Exception> void run(StepWith<A, B, E> step, A a, B b) throws E {
    call(step, a, b);
  }

  public static <A, B, C, D> void run(ValueStep<A, B, C, D> step, A a, B b, C c, D d, Syntax syntax)
      throws IOException {
    call(step, a, b, c, d, syntax);
  }

  public static <A, B, C, R> R get(Query<A, B, C, R> query, A a, B b, C c) {
    return call(query, a, b, c);
  }

  static <A> void runFor(CountStep<A> step, A a, int count) throws IOException {
    callFor(step, a, count);
  }

  static <A, T> void run(TextStep<A, T> step, A a, T text, int from, int to, Syntax syntax)
      throws IOException {
    call(step, a, text, from, to, syntax);
  }

  private static <A, E extends Exception> void call(Step<A, E> step, A a) throws E {
    step.run(a);
  }

  private static <A, B, E extends Exception> void call(StepWith<A, B, E> step, A a, B b) throws E {
    step.run(a, b);
  }

  private static <A, B, C, D> void call(
      ValueStep<A, B, C, D> step, A a, B b, C c, D d, Syntax syntax) throws IOException {
    step.run(a, b, c, d, syntax);
  }

  private static <A, B, C, R> R call(Query<A, B, C, R> query, A a, B b, C c) {
    return query.get(a, b, c);
  }

  private static <A> void callFor(CountStep<A> step, A a, int count) throws IOException {
    step.run(a, count);
  }

  private static <A, T> void call(TextStep<A, T> step, A a, T text, int from, int to, Syntax syntax)
      throws IOException {
    step.run(a, text, from, to, syntax);
  }
}
