import io.sysrel.core.Reliability;
import io.sysrel.core.Result;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.List;

public class Bar {
    public static void main(String[] args) {
        JointDistribution inputs = JointDistribution.builder()
                .input("strength", Marginals.lognormalOfMoments(300e6, 30e6))
                .input("force", Marginals.lognormalOfMoments(60e3, 9e3))
                .build();
        Result result = Reliability.of(inputs)
                .limitState("yield", List.of("strength", "force"), x -> x[0] - x[1] / 3.5e-4)
                .compute();
        System.out.println(result);
    }
}
