using CsCheck;
using Fitpack.Engine;

namespace Fitpack.Tests;

public class SmoothingSearchTests
{
    private static (FitOutcome Outcome, double Sum, int Steps) Search(Func<double, double> sumAt, double start)
    {
        var search = new SmoothingSearch(target: 2, polynomialSum: 10, leastSquaresSum: 1, start);
        for (int steps = 1; ; steps++)
        {
            double sum = sumAt(search.P);
            if (!search.Continue(sum)) return (search.Outcome, sum, steps);
        }
    }

    [Test]
    public void FindsTheRootFromAStartThatIsFarOff() => Gen.Double[-9, 9].ForAll(decades =>
    {
        (FitOutcome outcome, double sum, _) = Search(p => 1 + 9 / ((1 + p) * (1 + p)), Math.Pow(10, decades));
        outcome.ShouldBe(FitOutcome.Fitted);
        sum.ShouldBe(2, 0.002);
    });

    [Test]
    public void ARationalFunctionTakesOneStep() => Search(p => 1 + 9 / (1 + p), 1).ShouldBe((FitOutcome.Fitted, 2, 2));

    [Test]
    public void GivesUpAfterTwentySteps() => Search(_ => 10, 1).ShouldBe((FitOutcome.OutOfSteps, 10, 20));

    [Test]
    public void ARisingSumIsInconsistent() => Search(p => p == 1 ? 5 : 6, 1).Outcome.ShouldBe(FitOutcome.Inconsistent);
}
