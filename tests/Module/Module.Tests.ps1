BeforeDiscovery { $commands = Get-Command -Module CoupledLines | ForEach-Object { @{ Command = $_; Name = $_.Name } } }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Copy-Item "$Root/examples/*" $TestDrive
    Push-Location $TestDrive

    # Whether a command showed or wrote something, and that any default view of it fits an 80-column console.
    function Assert-Runs([string] $Code) {
        $before = Get-ChildItem -Recurse -File | ForEach-Object { "$($_.FullName) $($_.LastWriteTime.Ticks)" }
        $result = Invoke-Captured ([scriptblock]::Create($Code))
        $result.Errors | Should -HaveCount 0 -Because $Code
        $written = Get-ChildItem -Recurse -File | Where-Object { "$($_.FullName) $($_.LastWriteTime.Ticks)" -notin $before }
        $result.Rows.Count + @($written).Count | Should -BeGreaterThan 0 -Because $Code
        if ($result.Rows -and $result.Rows[0].PSTypeNames[0] -like 'CoupledLines.*') {
            $lines = ($result.Rows | Select-Object -First 20 | Out-String -Stream -Width 300) -replace '\e\[[\d;]*m'
            ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 79 -Because $Code
        }
    }
}

AfterAll { Pop-Location }

Describe 'The module' {
    It 'is the build that was asked for' {
        $built = [CoupledLines.CrossSection].Assembly.GetCustomAttributes([Runtime.Versioning.TargetFrameworkAttribute], $false).FrameworkName
        $built | Should -BeLike ($Manifest -like '*netstandard2.0*' ? '.NETStandard*' : '.NETCoreApp*')
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Get-CoupledLineParameters -Structure S'; Word = 'Stripline' }
        @{ Line = 'Invoke-SeparationSweep -Model W'; Word = 'Walker' }
        @{ Line = 'Invoke-SeparationSweep -Over G'; Word = 'Gap' }
        @{ Line = 'Invoke-SeparationSweep | Where-Object ZD'; Word = 'ZDiff' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Word
    }

    It 'has the parameters, columns and public types that scripts rely on' {
        # A release adds lines and changes none, so one cmdlet or type may have several.
        function Get-Entry([string[]] $Lines) {
            foreach ($line in $Lines) {
                $owner, $members = $line -split '(?<! ): ', 2
                $members -split ' ' | ForEach-Object { "${owner}: $_" }
            }
        }
        $pinned = Get-Entry (Get-Content "$PSScriptRoot/surface.txt")
        $present = Get-Entry (& "$PSScriptRoot/Surface.ps1")
        $pinned | Where-Object { $_ -cnotin $present } | Should -BeNullOrEmpty -Because 'nothing released may be lost'
        $present | Where-Object { $_ -cnotin $pinned } | Should -BeNullOrEmpty -Because 'what is new must be pinned'
    }

    It 'has an about topic' { Get-Help about_CoupledLines | Should -Match '(?s)Get-CoupledLineParameters.*decimal comma' }
}

Describe 'The manual' {
    BeforeAll {
        function Get-Code([string] $Page) {
            foreach ($block in [regex]::Matches((Get-Content "$Root/$Page" -Raw), '(?ms)^```powershell\n(.*?)^```')) {
                $block.Groups[1].Value -replace '\./CoupledLines.psd1', "'$Manifest'" -replace 'examples/'
            }
        }

        function Get-CiStep([string] $Command) {
            Get-Code docs/recipes.md | Where-Object { $_ -match "(?s)$Command.*throw" }
        }
    }

    It 'has code that runs, in <Page>' -ForEach @(@{ Page = 'README.md' }, @{ Page = 'docs/recipes.md' }) {
        $blocks = Get-Code $Page | Where-Object { $_ -notmatch 'throw' }
        $blocks | Should -Not -BeNullOrEmpty
        $blocks | ForEach-Object { Assert-Runs $_ }
    }

    It 'has a CI step that finds the one flaw of the example board' {
        $step = Get-CiStep Measure-BoardImpedance
        { Invoke-Expression $step } | Should -Throw 'Out of tolerance: ETH_RX'
        ([xml] (Get-Content impedance.xml)).SelectNodes('//testcase[failure]') | Should -HaveCount 1
        { Invoke-Expression ($step -replace 'ETH = 100', 'ETH_TX = 100') } | Should -Not -Throw
        { Invoke-Expression ($step -replace 'USB = 90', 'UBS = 90') } | Should -Throw "*'UBS'*"
    }

    It 'has a CI step that holds a crosstalk budget' {
        $step = Get-CiStep Measure-BoardCrosstalk
        { Invoke-Expression $step } | Should -Not -Throw
        { Invoke-Expression ($step -replace '-Budget \S+', '-Budget 1%') } | Should -Throw 'Over the budget:*SCK*'
    }

    It 'links only to pages that exist' {
        foreach ($page in Get-ChildItem "$Root/README.md", "$Root/docs" -Recurse -Filter *.md) {
            foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\(([^)#:]+)[)#]')) {
                Join-Path $page.DirectoryName $link.Groups[1].Value | Should -Exist
            }
        }
    }
}

Describe 'The help' {
    It 'marks as required just what <Name> cannot do without' -ForEach @(
        @{ Name = 'Get-CoupledLineParameters'; Own = @{} }
        @{ Name = 'Invoke-FrequencySweep'; Own = @{ Length = 10; Frequency = '1GHz' } }
        @{ Name = 'Measure-CoupledLineCrosstalk'; Own = @{ Length = 10; RiseTime = '100ps' } }
        @{ Name = 'Measure-CoupledLineTolerance'; Own = @{ Tolerance = @{ Height = '5%' }; Samples = 10 } }
    ) {
        $given = $Bare + $Own
        (Invoke-Captured { & $Name @given }).Errors | Should -HaveCount 0

        # Gap and Frequency each have another parameter that can stand in for them.
        $needed = foreach ($key in $given.Keys | Where-Object { $_ -notin 'Gap', 'Frequency' }) {
            $rest = $given.Clone()
            $rest.Remove($key)
            try { $null = & $Name @rest -WarningAction Ignore -ErrorAction Stop } catch { $key }
        }
        $marked = (Get-Help $Name -Full).parameters.parameter | Where-Object required -eq 'true' | ForEach-Object name
        $marked | Sort-Object | Should -Be ($needed | Sort-Object)
    }

    It 'does not require what a search can find' {
        (Get-Help Find-CoupledLineGeometry -Parameter Width).required | Should -Be 'false'
    }
}

Describe '<Name>' -ForEach $commands {
    It 'declares its output' { $Command.OutputType | Should -Not -BeNullOrEmpty }

    It 'has a synopsis and help for every parameter' {
        $help = Get-Help $Name -Full
        $help.Synopsis | Should -Match '^[A-Z][a-z]+s .*\.$'
        $own = $Command.Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters }
        $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name | Sort-Object | Should -Be ($own | Sort-Object)
    }

    It 'has examples that each run in an empty folder' {
        $examples = (Get-Help $Name -Examples).examples.example.code
        $examples | Should -Not -BeNullOrEmpty
        foreach ($example in $examples) {
            Push-Location (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory)
            try { Assert-Runs $example } finally { Pop-Location }
        }
    }
}
