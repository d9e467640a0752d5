# A manifest cannot tell PowerShell 7.6 from 7.4, so this picks the build. COUPLEDLINES_FRAMEWORK lets the tests run both.
# It calls no .NET member directly: binding the first such call would add a tenth of a second to the import.
if ($env:COUPLEDLINES_FRAMEWORK) { Import-Module "$PSScriptRoot/bin/$env:COUPLEDLINES_FRAMEWORK/CoupledLines.PowerShell.dll" }
elseif ($PSVersionTable.PSVersion -ge '7.6') { Import-Module "$PSScriptRoot/bin/net10.0/CoupledLines.PowerShell.dll" }
else { Import-Module "$PSScriptRoot/bin/netstandard2.0/CoupledLines.PowerShell.dll" }
