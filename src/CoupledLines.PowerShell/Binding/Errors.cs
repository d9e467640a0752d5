namespace CoupledLines.PowerShell.Binding;

/// <summary>The one place where error records are made.</summary>
internal static class Errors
{
    /// <summary>Whether an exception is the user's to mend, and not a defect.</summary>
    public static bool IsExpected(Exception error) =>
        error is InputException or IOException or UnauthorizedAccessException or SessionStateException;

    public static ErrorRecord Record(Exception error, object? target)
    {
        (string id, ErrorCategory category) = error switch
        {
            InputException input => (input.Fault.ToString(), Category(input.Fault)),
            FileNotFoundException or DirectoryNotFoundException or SessionStateException =>
                (nameof(Fault.NotFound), ErrorCategory.ObjectNotFound),
            UnauthorizedAccessException => ("AccessDenied", ErrorCategory.PermissionDenied),
            _ => ("FileError", ErrorCategory.OpenError),
        };
        return new ErrorRecord(error, id, category, target);
    }

    private static ErrorCategory Category(Fault fault) => fault switch
    {
        Fault.LimitExceeded => ErrorCategory.LimitsExceeded,
        Fault.InvalidFile or Fault.InvalidRow => ErrorCategory.InvalidData,
        Fault.NotFound => ErrorCategory.ObjectNotFound,
        Fault.FileExists => ErrorCategory.ResourceExists,
        Fault.UnreachableTarget => ErrorCategory.InvalidResult,
        _ => ErrorCategory.InvalidArgument,
    };
}
