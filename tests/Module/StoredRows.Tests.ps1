# What each version stored must go on opening. rows-0.2.csv has analyses; rows-0.2.json has a row of every other kind.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Analyses = Import-Csv "$PSScriptRoot/rows-0.2.csv"
    $Others = Get-Content "$PSScriptRoot/rows-0.2.json" -Raw | ConvertFrom-Json
    $WarningPreference = 'SilentlyContinue'
}

Describe 'Rows stored by version 0.2' {
    It 'give their impedances again, through <Reader>' -ForEach @(
        @{ Reader = 'Import-Csv' }, @{ Reader = 'Import-CoupledLine' }
    ) {
        $again = & $Reader "$PSScriptRoot/rows-0.2.csv" | Get-CoupledLineParameters
        $again | Should -HaveCount $Analyses.Count
        foreach ($index in 0..($Analyses.Count - 1)) {
            $column = $Analyses[$index].SingleEnded -eq 'True' ? 'Z0' : 'ZDiff'
            Assert-Near $again[$index].$column $Analyses[$index].$column 5e-4
            $again[$index].Comment | Should -Be $Analyses[$index].Comment
        }
    }

    It 'have defaults that follow a new argument' {
        $row = $Analyses | Where-Object Name -eq 'inner pair' | Get-CoupledLineParameters -Permittivity 3
        $row.CoverPermittivity | Should -Be 3
    }

    It 'pipe on where they have a cross-section' {
        $rows = @($Others | Where-Object { $_.Height -and $_.Width })
        $rows.Count | Should -BeGreaterThan 10
        $rows | Get-CoupledLineParameters | Should -HaveCount $rows.Count
    }

    It 'make a report, with their verdicts' {
        $results = $Others | Where-Object Kind -NotIn 'StackupLayer', 'CoupledLineDesign'
        $Analyses + $results | Export-CoupledLineReport "$TestDrive/stored.html" -JUnitPath "$TestDrive/stored.xml"
        $failed = @($results | Where-Object Pass -eq $false)
        $failed.Count | Should -BeGreaterThan 0
        $junit = [xml] (Get-Content "$TestDrive/stored.xml")
        $junit.SelectNodes('//testcase[failure]') | Should -HaveCount $failed.Count
    }
}
