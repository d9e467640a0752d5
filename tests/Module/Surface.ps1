# Lists what users' scripts and programs can depend on. surface.txt may gain lines, and never loses one.

foreach ($command in Get-Command -Module CoupledLines | Sort-Object Name) {
    $parameters = $command.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters) |
        Sort-Object Name | ForEach-Object { @($_.Name; $_.Aliases) -join '|' }
    "$($command.Name): $parameters"
}

foreach ($type in [CoupledLines.CrossSection].Assembly.GetExportedTypes() | Sort-Object FullName) {
    $members = $type.IsEnum ?
        [Enum]::GetValues($type).ForEach{ "$_=$([int] $_)" } :
        ($type.GetMembers('Public, Instance, Static, DeclaredOnly') | Where-Object { -not $_.IsSpecialName } | ForEach-Object Name | Sort-Object -Unique)
    "$($type.FullName) : $($type.BaseType.Name): $members"
}
