# A manifest cannot tell PowerShell 7.6 from 7.4, so this picks the build. Keep it this plain: the first method call or
# environment variable in a new process adds some 50 ms to the import.
if ($PSVersionTable.PSVersion -ge '7.6') { Import-Module "$PSScriptRoot/bin/net10.0/CoupledLines.PowerShell.dll" }
else { Import-Module "$PSScriptRoot/bin/netstandard2.0/CoupledLines.PowerShell.dll" }
