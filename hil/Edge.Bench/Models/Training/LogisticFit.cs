using Edge.Algorithms.Manoeuvres;
using MathNet.Numerics.LinearAlgebra;

namespace Edge.Bench.Training;

/// <summary>Logistic regression whose weights may not be negative: evidence for a manoeuvre never counts against it.</summary>
internal static class LogisticFit
{
    private const int MostRounds = 40;

    /// <summary>A pull towards 0, which keeps the weights finite where the classes do not overlap at all.</summary>
    private const double Ridge = 1;

    /// <param name="examples">The last input of each is 1; its weight, the bias, is free.</param>
    public static double[] Solve(IReadOnlyList<(double[] Inputs, bool IsPositive)> examples)
    {
        var weights = new double[examples[0].Inputs.Length];
        var free = Enumerable.Range(0, weights.Length).ToList();
        while (true)
        {
            Converge(examples, weights, free);
            var worst = free.SkipLast(1).Where(i => weights[i] < 0).OrderBy(i => weights[i]).FirstOrDefault(-1);
            if (worst < 0)
            {
                return weights;
            }

            free.Remove(worst);
            Array.Clear(weights);
        }
    }

    private static void Converge(IReadOnlyList<(double[] Inputs, bool IsPositive)> examples, double[] weights, List<int> free)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var step = NewtonStep(examples, weights, [.. free]);

            // A full step can overshoot while the fit is still poor.
            var share = Math.Min(1, 2 / step.InfinityNorm());
            for (var i = 0; i < free.Count; i++)
            {
                weights[free[i]] += share * step[i];
            }

            if (step.InfinityNorm() < 1e-3)
            {
                return;
            }
        }
    }

    private static Vector<double> NewtonStep(
        IReadOnlyList<(double[] Inputs, bool IsPositive)> examples, double[] weights, int[] free)
    {
        var (gradient, curvature) = (Array.ConvertAll(free, i => -Ridge * weights[i]), new double[free.Length * free.Length]);
        foreach (var (inputs, isPositive) in examples)
        {
            var logOdds = 0.0;
            foreach (var i in free)
            {
                logOdds += weights[i] * inputs[i];
            }

            var probability = ManoeuvreScore.Logistic(logOdds);
            for (var row = 0; row < free.Length; row++)
            {
                gradient[row] += ((isPositive ? 1 : 0) - probability) * inputs[free[row]];
                var scaled = probability * (1 - probability) * inputs[free[row]];
                for (var column = 0; column < free.Length; column++)
                {
                    curvature[row * free.Length + column] += scaled * inputs[free[column]];
                }
            }
        }

        var matrix = Matrix<double>.Build.Dense(free.Length, free.Length, curvature)
            + Ridge * Matrix<double>.Build.DenseIdentity(free.Length);
        return matrix.Solve(Vector<double>.Build.Dense(gradient));
    }
}
