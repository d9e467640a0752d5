using System.Collections;
using System.Management.Automation.Language;

namespace CoupledLines.PowerShell.Binding;

/// <summary>Tab completion for a parameter that is read strictly as an enum, and so is not declared as one.</summary>
internal sealed class ChoiceCompleter<T> : IArgumentCompleter
    where T : struct, Enum
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Enum.GetNames(typeof(T))
            .Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
}
