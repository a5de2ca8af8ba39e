function varargout = DSDP(varargin)
% The guide's spelling of dsdp. It is a method of A's class, because on Windows and macOS
% one folder cannot hold both spellings.
  [varargout{1:max(nargout, 1)}] = dsdp4(varargin{:});
end
