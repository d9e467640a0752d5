@{
    Table = @(
        'Name||-10', 'Model||-11', 'Width|W mm|6|f4', 'Gap|Gap mm|6|f4', 'NearEndPeak|Near mV|7|f2|1e3'
        'NearEndShare|Near %|6|f2|100', 'NearEndTime|at ns|5|f3|1e9', 'FarEndPeak|Far mV|7|f2|1e3'
        'FarEndShare|Far %|6|f2|100', 'FarEndTime|at ns|5|f3|1e9'
    )
    List  = @(
        'Name', 'NearEndPeak|NearEndPeak (mV)||g4|1e3', 'NearEndShare|NearEndShare (%)||g3|100'
        'NearEndTime|NearEndTime (ns)||g4|1e9'
        'FarEndPeak|FarEndPeak (mV)||g4|1e3', 'FarEndShare|FarEndShare (%)||g3|100'
        'FarEndTime|FarEndTime (ns)||g4|1e9'
        'LaunchedStep|LaunchedStep (V)||g4', 'Amplitude|Amplitude (V)', 'RiseTime|RiseTime (ps)||g6|1e12'
        'SourceResistance|SourceResistance (Ω)'
        'Termination|Termination (Ω)', 'Length|Length (mm)||g6', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6'
    )
}
