using Ssos.Cli;

namespace Ssos.Tests.Cli;

public class WarmUpTests
{
    // It runs on a thread of its own, where an error would end the process. A violation takes it through the traces too.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_tiny_specification_loads_and_has_a_violation(bool json) => Assert.Equal(ExitStatus.Violated, WarmUp.Run(json));
}
