# A manifest cannot tell PowerShell 7.6 from 7.4, so this picks the build. COUPLEDLINES_FRAMEWORK lets the tests run both.
$framework = if ($env:COUPLEDLINES_FRAMEWORK) { $env:COUPLEDLINES_FRAMEWORK }
elseif ([Environment]::Version.Major -ge 10) { 'net10.0' }
else { 'netstandard2.0' }

Import-Module ([IO.Path]::Combine($PSScriptRoot, 'bin', $framework, 'CoupledLines.PowerShell.dll'))
