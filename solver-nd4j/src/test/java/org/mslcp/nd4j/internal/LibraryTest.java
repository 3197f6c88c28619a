package org.mslcp.nd4j.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mslcp.ChildJvm;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.tensor.Backend;
import org.nd4j.linalg.factory.Nd4j;

class LibraryTest {
  @Test
  void aBackendsFailureIsReportedUnlessAnotherCanRun() {
    UnsatisfiedLinkError failure = new UnsatisfiedLinkError("libcuda.so.1");
    BooleanSupplier cuda =
        () -> {
          throw failure;
        };

    assertThatThrownBy(() -> Library.requireRunnable(List.of(cuda))).hasCause(failure);
    assertThatCode(() -> Library.requireRunnable(List.of(cuda, () -> true)))
        .doesNotThrowAnyException();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aHostThatStartedNd4jItselfCanExitDuringAProduct(@TempDir Path folder) throws Exception {
    ChildJvm host = ChildJvm.run(folder, "-Ddtype=double", Host.class.getName());

    assertThat(host.exitCode()).as(host.printed()).isEqualTo(7);
  }

  static final class Host {
    /** One product outlasts the 0.3 s for which an exiting JVM waits. */
    private static final int ORDER = 4000;

    private Host() {}

    public static void main(String[] arguments) throws InterruptedException {
      Nd4j.zeros(1).close();
      CountDownLatch multiplying = new CountDownLatch(1);
      new Thread(() -> NativeSession.with(1, session -> multiply(session, multiplying))).start();
      multiplying.await();
      Thread.sleep(300);
      System.exit(7);
    }

    private static boolean multiply(NativeSession session, CountDownLatch multiplying) {
      Backend backend = new Nd4jProvider().create(session);
      ArrayTensor a = ArrayTensor.of(backend.allocate(1, ORDER, ORDER));
      ArrayTensor c = ArrayTensor.of(backend.allocate(1, ORDER, ORDER));
      multiplying.countDown();
      while (!session.interrupted()) {
        BatchedProducts.multiply(a, Op.PLAIN, a, Op.PLAIN, c);
      }
      return true;
    }
  }
}
