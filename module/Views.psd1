# The default views, which the build turns into a format file. A column is 'Property|Label|Width|Format|Scale':
# Width is the table column's (negative for left-aligned text), and the value shown is Property × Scale.
@{
    # Lines that end every list view of a row with a cross-section.
    Stack = @(
        'Structure', 'Height|Height (mm)||g6', 'Permittivity', 'Thickness|Thickness (mm)||g6', 'Etch|Etch (mm)||g6'
        'CoverHeight|CoverHeight (mm)||g6', 'CoverPermittivity', 'MaskThickness|MaskThickness (mm)||g6'
        'MaskThicknessOnTrace|MaskThicknessOnTrace (mm)||g6', 'GroundGap|GroundGap (mm)||g6', 'LossTangent', 'Model', 'Warning'
    )
    # A list view leaves these out where they are empty.
    Optional = 'Name', 'Warning', 'CoverHeight', 'CoverPermittivity', 'MaskThicknessOnTrace', 'GroundGap', 'KC', 'KL', 'Target', 'Deviation', 'Pass'
    Types = @{
        CoupledLineParameters    = @{
            Table = @(
                'Name||-9', 'Model||-11', 'Width|W mm|7|f4', 'Gap|Gap mm|7|f4', 'Z0|Z0 Ω|6|f2', 'ZEven|ZEven Ω|7|f2', 'ZOdd|ZOdd Ω|6|f2'
                'ZDiff|ZDiff Ω|7|f2', 'Cs|Cs pF/m|7|f1|1e12', 'Cm|Cm pF/m|7|f3|1e12', 'Ls|Ls nH/m|7|f1|1e9', 'Lm|Lm nH/m|7|f2|1e9'
            )
            List  = @(
                'Name', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'Separation|Separation (mm)||g6'
                'Z0|Z0 (Ω)||f3', 'ZEven|ZEven (Ω)||f3', 'ZOdd|ZOdd (Ω)||f3', 'ZDiff|ZDiff (Ω)||f3', 'ZCommon|ZCommon (Ω)||f3'
                'Coupling|||g4', 'CouplingDb|||f2', 'Cs|Cs (pF/m)||g5|1e12', 'Cm|Cm (pF/m)||g5|1e12', 'Ls|Ls (nH/m)||g5|1e9', 'Lm|Lm (nH/m)||g5|1e9'
                'Vp|Vp (mm/ns)||f2|1e-6', 'VpEven|VpEven (mm/ns)||f2|1e-6', 'VpOdd|VpOdd (mm/ns)||f2|1e-6'
                'EpsEff|||f4', 'EpsEffEven|||f4', 'EpsEffOdd|||f4', 'DelayEven|DelayEven (ps/mm)||f3|1e9', 'DelayOdd|DelayOdd (ps/mm)||f3|1e9'
                'KC|||f4', 'KL|||f4'
            )
        }
        CoupledLineDesign        = @{
            Table = @(
                'Name||-20', 'Structure||-18', 'Model||-11', 'Width|W mm|7|f4', 'Gap|Gap mm|7|f4', 'Height|H mm|7|f4', 'Permittivity|Er|5|f2'
                'Thickness|T mm|7|f4', 'MaskThickness|Mask mm|7|f4'
            )
            List  = 'Name', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'Separation|Separation (mm)||g6'
        }
        CoupledLineResponse      = @{
            Table = @(
                'Model||-11', 'Frequency|f GHz|9|g6|1e-9', 'ZEven|ZEven Ω|7|f2', 'ZOdd|ZOdd Ω|6|f2', 'ThroughDb|Through dB|10|f3', 'ReflectionDb|Refl. dB|8|f2'
                'NearEndDb|Near dB|8|f2', 'FarEndDb|Far dB|8|f2', 'Sdd21Db|Sdd21 dB|9|f3', 'Sdd11Db|Sdd11 dB|8|f2'
            )
            List  = @(
                'Name', 'Frequency|Frequency (GHz)||g6|1e-9', 'ThroughDb|||f3', 'ThroughDeg|||f2', 'ReflectionDb|||f3', 'ReflectionDeg|||f2'
                'NearEndDb|||f3', 'NearEndDeg|||f2', 'FarEndDb|||f3', 'FarEndDeg|||f2', 'Sdd11Db|||f3', 'Sdd21Db|||f3', 'Scc21Db|||f3'
                'ZEven|ZEven (Ω)||f3', 'ZOdd|ZOdd (Ω)||f3', 'EpsEffEven|||f4', 'EpsEffOdd|||f4', 'REven|REven (Ω/m)||g4', 'ROdd|ROdd (Ω/m)||g4'
                'LEven|LEven (nH/m)||g5|1e9', 'LOdd|LOdd (nH/m)||g5|1e9', 'GEven|GEven (mS/m)||g4|1e3', 'GOdd|GOdd (mS/m)||g4|1e3'
                'CEven|CEven (pF/m)||g5|1e12', 'COdd|COdd (pF/m)||g5|1e12'
                'ConductorLossEven|ConductorLossEven (dB/m)||g4', 'ConductorLossOdd|ConductorLossOdd (dB/m)||g4'
                'DielectricLossEven|DielectricLossEven (dB/m)||g4', 'DielectricLossOdd|DielectricLossOdd (dB/m)||g4'
                'Termination|Termination (Ω)', 'Length|Length (mm)||g6', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6'
            )
        }
        CoupledLineCrosstalk     = @{
            Table = @(
                'Name||-12', 'Model||-11', 'Width|W mm|7|f4', 'Gap|Gap mm|7|f4', 'NearEndPeak|Near mV|9|f2|1e3', 'NearEndShare|Near %|6|f2|100'
                'NearEndTime|at ns|7|f3|1e9', 'FarEndPeak|Far mV|9|f2|1e3', 'FarEndShare|Far %|6|f2|100', 'FarEndTime|at ns|7|f3|1e9'
            )
            List  = @(
                'Name', 'NearEndPeak|NearEndPeak (mV)||g4|1e3', 'NearEndShare|NearEndShare (%)||g3|100', 'NearEndTime|NearEndTime (ns)||g4|1e9'
                'FarEndPeak|FarEndPeak (mV)||g4|1e3', 'FarEndShare|FarEndShare (%)||g3|100', 'FarEndTime|FarEndTime (ns)||g4|1e9'
                'LaunchedStep|LaunchedStep (V)||g4', 'Amplitude|Amplitude (V)', 'RiseTime|RiseTime (ps)||g6|1e12', 'SourceResistance|SourceResistance (Ω)'
                'Termination|Termination (Ω)', 'Length|Length (mm)||g6', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6'
            )
        }
        CoupledLineWaveform      = @{
            Table = @(
                'Model||-11', 'Time|Time ns|10|f4|1e9', 'Input|Input V|9|f4', 'Through|Through V|9|f4', 'NearEnd|NearEnd mV|10|f2|1e3', 'FarEnd|FarEnd mV|10|f2|1e3'
            )
        }
        CoupledLineTolerance     = @{
            Table = @(
                'Name||-14', 'Model||-11', 'Quantity||-10', 'Nominal||10|g5', 'Minimum||10|g5', 'Maximum||10|g5', 'Mean||10|g5'
                'StandardDeviation|Std dev|9|g3', 'Yield|Yield %|7|f2|100'
            )
            List  = @(
                'Name', 'Quantity', 'Nominal|||g5', 'Minimum|||g5', 'Maximum|||g5', 'Mean|||g5', 'StandardDeviation|||g4', 'Yield|Yield (%)||f2|100'
                'Target|||g5', 'LowerLimit|||g5', 'UpperLimit|||g5', 'Samples', 'Seed', 'Distribution', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6'
            )
        }
        CoupledLineSensitivity   = @{
            Table = @(
                'Model||-11', 'Quantity||-10', 'Rank||4', 'Parameter||-20', 'Value||8|g4', 'Tolerance||9|g4', 'Effect||10|g3', 'EffectShare|Effect %|8|f2|100'
                'Sensitivity||11|f3'
            )
        }
        StackupLayer             = @{
            Table = @(
                'Layer||-8', 'Structure||-18', 'Plane||-16', 'Height|H mm|7|f4', 'Permittivity|Er|5|f2', 'Thickness|T mm|7|f4'
                'CoverHeight|Cover mm|8|f4', 'CoverPermittivity|Cover Er|8|f2', 'MaskThickness|Mask mm|7|f4'
            )
            List  = 'Layer', 'Plane', 'PlaneAssumed'
        }
        NetClassImpedance        = @{
            Table = @(
                'NetClass||-14', 'Layer||-7', 'Plane||-15', 'Width|W mm|6|f3', 'Gap|Gap mm|6|f3', 'ZDiff|ZDiff Ω|7|f2', 'Target||6|g4'
                'Deviation|Off %|6|f1|100', 'Pass||5', 'TrackWidth|Track mm|8|f3', 'TrackZ0|Track Ω|7|f2'
            )
            List  = @(
                'NetClass', 'Layer', 'Plane', 'PlaneAssumed', 'ZDiff|ZDiff (Ω)||f3', 'Target|Target (Ω)', 'Deviation|Deviation (%)||f2|100', 'Pass'
                'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'TrackWidth|TrackWidth (mm)||g6', 'TrackZ0|TrackZ0 (Ω)||f3'
            )
        }
        CoupledLineMatrixElement = @{
            Table = 'Row||3', 'Column||6', 'C|C pF/m|12|g5|1e12', 'L|L nH/m|12|g5|1e9'
        }
    }
}
