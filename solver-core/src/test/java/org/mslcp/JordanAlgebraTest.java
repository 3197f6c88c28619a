package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Group;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ClassCanBeStatic") // jqwik finds groups only as inner classes
class JordanAlgebraTest {
  @Group
  class Orthant extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.nonnegative(7));
    }
  }

  @Group
  class SecondOrder extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.secondOrder(2), Cone.secondOrder(5), Cone.secondOrder(5));
    }
  }

  @Group
  class RotatedSecondOrder extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(
          Cone.rotatedSecondOrder(2), Cone.rotatedSecondOrder(6), Cone.rotatedSecondOrder(6));
    }
  }

  @Group
  class TinyPsd extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.psd(2), Cone.psd(3), Cone.psd(3), Cone.psd(4));
    }
  }

  @Group
  class LargePsd extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.psd(130));
    }
  }

  @Group
  class SmallHermitian extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.hermitian(2), Cone.hermitian(3), Cone.hermitian(3), Cone.hermitian(7));
    }
  }

  @Group
  class LargeHermitian extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.hermitian(70));
    }
  }

  @Group
  class Quaternion extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(
          Cone.quaternion(2), Cone.quaternion(3), Cone.quaternion(3), Cone.quaternion(19));
    }
  }

  @Group
  class Albert extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return List.of(Cone.albert(), Cone.albert(), Cone.nonnegative(1), Cone.albert());
    }
  }

  @Group
  class BatchesSplitOverThreads extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      List<Cone> cones = new ArrayList<>(Collections.nCopies(200, Cone.psd(6)));
      cones.addAll(Collections.nCopies(6000, Cone.secondOrder(3)));
      return cones;
    }
  }

  @Group
  class Mixed extends JordanAlgebraContract {
    @Override
    List<Cone> cones() {
      return Problems.MIXED;
    }
  }

  @Test
  void secondOrderStepHandlesAVanishingQuadraticTerm() {
    double step =
        JordanAlgebra.of(Cone.secondOrder(2))
            .stepToBoundary(new double[] {1, 0}, new double[] {-1, 1});
    assertThat(step).isCloseTo(0.5, within(1e-14));
  }

  @Test
  void psdCoordinatesAreTheScaledLowerTriangle() {
    double[] element = {2, Math.sqrt(2), 2};
    assertThat(JordanAlgebra.of(Cone.psd(2)).decompose(element).eigenvalues())
        .containsExactly(new double[] {1, 3}, within(1e-14));
  }

  @Test
  void badElementsAreRefusedByName() {
    JordanAlgebra algebra = JordanAlgebra.of(Cone.secondOrder(2));
    assertThatThrownBy(() -> algebra.product(new double[2], new double[3]))
        .hasMessage("y: has length 3, but needs 2");
    assertThatThrownBy(() -> algebra.scalingPoint(algebra.identity(), new double[] {1, 2}))
        .hasMessageStartingWith("s: is not in the cone's interior");
  }
}
