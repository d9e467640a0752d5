BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $single = Get-CoupledLineParameters @Stack -Width 0.2 -SingleEnded
    $pair = Get-CoupledLineParameters @Bare
}

Describe 'Invoke-FrequencySweep' {
    It 'matches the measured board <_>' -ForEach 'fr408hr', 'astra-enig', 'fr4-coplanar' {
        $board = $_
        $reference = (Get-Reference measured | Where-Object Name -EQ $board)[-1]
        $row = $reference | Invoke-FrequencySweep -Length 100mm -WarningAction Ignore
        Assert-Near ($row.ConductorLoss + $row.DielectricLoss) $reference.ExpectedLoss 0.08
    }

    It 'takes the planes'' thickness from a piped row' {
        $reference = Get-Reference low-frequency | Where-Object { $_.Name -eq 'inner' -and $_.Frequency -eq 1e5 }
        Assert-Near ($reference | Invoke-FrequencySweep -Length 10).LEven $reference.ExpectedLEven 0.05
    }

    It 'gives one trace no gap, and keeps it one trace through <_>' -ForEach 'Typed', 'Csv', 'Json', 'Clixml' {
        $row = $single | Invoke-FrequencySweep -Length 10 -Frequency 1GHz -Lossless
        $row.Gap, $row.Separation, $row.ZEven | Should -Be $null, $null, $null
        Assert-Near $row.Z $single.Z0 1e-12
        ($row | & $Routes[$_] | Invoke-FrequencySweep).ThroughDb | Should -Be $row.ThroughDb
    }

    It 'loses no column of single traces and pairs in one CSV file, whichever comes first' {
        foreach ($order in ($single, $pair), ($pair, $single)) {
            $rows = $order | Invoke-FrequencySweep -Length 10 -Frequency 1GHz | ConvertTo-Csv | ConvertFrom-Csv
            [double] ($rows | Where-Object SingleEnded -EQ 'True').R | Should -BeGreaterThan 0
            [double] ($rows | Where-Object SingleEnded -EQ 'False').ROdd | Should -BeGreaterThan 0
        }
    }

    It 'loses only the row of a frequency out of range' {
        $result = Invoke-Captured { $single | Invoke-FrequencySweep -Length 10 -Frequency 1GHz, 200GHz, 2GHz }
        $result.Rows.Frequency | Should -Be 1e9, 2e9
        $result.Errors | Should -HaveCount 1
    }
}
